"""Asks for every page."""

from diary import create_app

client = create_app().test_client()
for page in ["/", "/account", "/status"]:
    assert client.get(page).status_code == 200, page
