"""Homework with each student's own numbers. ``docs/homework.md`` describes the commands and the stored formats."""

__all__: list[str] = []
