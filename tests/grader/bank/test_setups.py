from grader.bank.setups import Setup
from grader.marking import Policy, StepPolicy
from problems.presets import Preset


def test_a_problems_own_step_settings_outrank_the_assignments():
    setup = Setup(preset=Preset(problem="beam"), steps={"R#": StepPolicy(weight=0)})
    base = Policy(steps={"R#": StepPolicy(weight=5), "W": StepPolicy(weight=3)})
    weights = {key: step.weight for key, step in setup.policy(base).steps.items()}
    assert weights == {"R#": 0, "W": 3}
