"""Problems as Moodle XML, for teachers who cannot host a server."""
