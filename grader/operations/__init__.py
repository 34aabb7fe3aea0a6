"""Running the service: servers, health, status, backup and restore."""
