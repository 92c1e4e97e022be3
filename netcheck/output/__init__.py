"""One module for each output format. They all read finished results and compute nothing."""
