"""Calling the API with a token."""

import json

import pytest
from django.test import Client

from grader.api.tokens import create_token


class ApiClient(Client):
    def call(self, method, path, body=None, status=200):
        """The reply's JSON. Bytes are sent as they are."""
        data = body if isinstance(body, bytes) else "" if body is None else json.dumps(body)
        response = self.generic(method, f"/api/v1/{path}", data, "application/json")
        assert response.status_code == status, response.content
        assert response["Content-Type"].startswith("application/json")
        return response.json()

    def fails(self, status, method, path, body=None):
        """The error, which must have the one shape."""
        [(name, error)] = self.call(method, path, body, status).items()
        assert (name, set(error)) == ("error", {"code", "message", "fields"})
        assert error["message"]
        return error


@pytest.fixture
def api_for(db):
    def api_for(user):
        secret = create_token(user=user, title="Sample token")
        return ApiClient(headers={"Authorization": f"Bearer {secret}"})

    return api_for


@pytest.fixture
def api(api_for, teacher):
    """The teacher's."""
    return api_for(teacher)
