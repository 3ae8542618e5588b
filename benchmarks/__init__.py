"""Times popproj beside leapfrog-py. Run it with `make bench`."""
