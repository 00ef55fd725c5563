"""A client that asserts the status, so that a test reads as its calculation."""


class Api:
    def __init__(self, client):
        self.client = client

    def post(self, path, body, status=200, **query):
        response = self.client.post(path, json=body, params=query)
        assert response.status_code == status, response.text[:2000]
        return response.json()

    def get(self, path, status=200, **query):
        response = self.client.get(path, params=query)
        assert response.status_code == status, response.text[:2000]
        return response.json()

    def refused(self, path, body, **query):
        """The first error of a 422: its `pointer` and `detail`."""
        return self.post(path, body, 422, **query)["errors"][0]


def by_id(items):
    return {item["id"]: item for item in items}
