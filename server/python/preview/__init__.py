"""Preview data and placeholders, for both engines.

This package also runs in a project's own interpreter, so it must work on Python 3.8.
"""
