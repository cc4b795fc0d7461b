"""What both engines share. It runs in a project's interpreter too, so keep to Python 3.8."""
