base::cases!(reads writes);
base::cases!(@fixed);
