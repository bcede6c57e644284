mod e;
