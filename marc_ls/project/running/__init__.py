"""Running a check over whole files, in one process or several."""
