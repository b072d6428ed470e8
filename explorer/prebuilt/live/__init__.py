"""What makes a prebuilt figure again, in a browser's Python or a server's, once it is changed."""
