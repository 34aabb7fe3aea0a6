from grader.settings import *  # noqa: F403
