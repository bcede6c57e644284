mod lib;
