from grader.site.formats.continental import *  # noqa: F403
