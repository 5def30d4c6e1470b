"""How the server is shared, so that no client can stall another: threads, streams and sockets."""
