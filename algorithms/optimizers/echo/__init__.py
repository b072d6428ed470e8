"""Echo: optima repeat, so those found predict the rest. Our own method; not peer reviewed.

A restart method whose moves earn their shares of the budget. See docs/papers/echo.md.

    search    the loop, and the shares          descent   one local search, made of
    moves     what a turn is spent on           cma         CMA-ES, for rough ground
    hunt      what the moves share              newton      BFGS, for smooth ground
    archive   every optimum met, in a `tree`
"""
