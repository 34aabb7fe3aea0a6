"""The service: a Django project with one small app per job."""
