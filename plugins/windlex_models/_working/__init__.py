"""The models' longer workings. Each is called only for a trace, and so for one case."""
