from tests.routes import SIGNED_IN, Route


def routes():
    return {"worksheets:reading": Route(SIGNED_IN, query="form=NUMBER&unit=kN&text=1")}
