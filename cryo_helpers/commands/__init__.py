"""The subcommands of ``cryo-book``.

Each module has ``arguments(parser)`` and ``run(options)``, and its docstring is its help. Heavy imports wait
until ``run``, so that every command starts quickly.
"""

__all__: list[str] = []
