"""What both engines share. It runs in a project's own interpreter too, so it keeps to Python 3.8."""
