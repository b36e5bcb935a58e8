from lcg.optimise.projects.recognition import Project

class Placer:
    def __init__(self, project: Project) -> None: ...
