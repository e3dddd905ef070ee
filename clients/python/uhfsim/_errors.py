class Error(Exception):
    """uhfsim refused something, could not be reached, or saw no event in time."""


class VerdictError(AssertionError):
    """The host did not do what the scenario expects, or there was a warning."""
