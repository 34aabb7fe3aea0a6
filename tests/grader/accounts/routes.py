from tests.routes import EVERYONE, SIGNED_IN, Route


def routes():
    return {
        "accounts:sign_in": Route(EVERYONE),
        "accounts:sign_out": Route(SIGNED_IN),
        "accounts:language": Route(EVERYONE),
    }
