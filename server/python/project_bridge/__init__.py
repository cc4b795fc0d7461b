"""Runs one job with the project's own interpreter, Mako and Plim, then exits.

A process for each job means that edited modules are never stale, and that whatever a template does
to the interpreter ends with it. This package must run on Python 3.8.
"""
