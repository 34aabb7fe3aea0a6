from grader.accounts.services import invite
from tests.routes import ANY_TEACHER, EVERYONE, NOBODY, OWNER, SIGNED_IN, Route


def routes(teacher):
    return {
        "accounts:sign_in": Route(EVERYONE),
        "accounts:sign_out": Route(EVERYONE),
        "accounts:language": Route(EVERYONE),
        "accounts:password": Route(SIGNED_IN),
        "accounts:reset": Route(OWNER),
        "accounts:teachers": Route(ANY_TEACHER),
        "accounts:invitation": [
            Route(EVERYONE, [invite(sender=teacher).token]),
            Route(NOBODY, ["guessed"]),
        ],
    }
