"""The command line. Its commands are clients of the API, in this process or at a `--url`."""
