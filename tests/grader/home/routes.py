from tests.routes import SIGNED_IN, Route


def routes(assignment):
    return {"home:home": Route(SIGNED_IN)}
