"""Rendering with placeholders: what is missing stands in for itself, and what fails is marked."""
