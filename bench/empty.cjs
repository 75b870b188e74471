// Running this file measures how long Node takes to start.
