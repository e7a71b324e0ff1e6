"""What the flow models share: a smooth, round pipe."""

import math

from cryo_helpers.units import Floats


def flow_area(bore: Floats) -> Floats:
    return math.pi * bore**2 / 4


def darcy_factor(reynolds: float) -> float:
    """Of a smooth pipe, laminar or turbulent, by Churchill's (1977) formula."""
    from fluids.friction import Churchill_1977

    # The formula's high powers overflow in creeping flow, where it is 64/Re anyway.
    return 64 / reynolds if reynolds < 100 else Churchill_1977(reynolds, 0.0)
