"""The states of a project that leave keys of several groups with no effect."""

from solarxl.project.keys.declare import When

NO_SYSTEM = When("there is no system, as its size is 0", lambda p: p.collector.area == 0)
FCHART = When("the f-chart method does not model it", lambda p: p.model.method == "fchart")
THERMOSIPHON = When(
    "a thermosiphon has no pump or controller", lambda p: p.loop.circulation == "thermosiphon"
)
