"""Pyramid's `reify` has no annotations, so every member that it decorates would have no type."""

from functools import cached_property

reify = cached_property
