mod größe;
