"""From the chapters to what readers get: stored notebooks and the site."""

__all__: list[str] = []
