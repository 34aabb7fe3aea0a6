from problems.given import Json, validate
from problems.management.json_lines import LineCommand
from problems.solving import Task, solve


class Command(LineCommand):
    help = "Solve each line's problem and given."

    def result(self, data: Json) -> Json:
        return solve(validate(Task, data))
