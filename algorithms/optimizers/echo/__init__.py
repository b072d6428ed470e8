"""Echo: optima repeat, so those found predict the rest. Our own method; not peer reviewed.

A restart method whose moves earn their shares of the budget. See docs/papers/echo.md.

    search      the loop, and the shares        descent   one local search, made of
    restart     starts in unexplained places    cma         CMA-ES, for rough ground
    recombine   optima predicted from optima    newton      BFGS, for smooth ground
    leads       sweeps and hops from a pit      archive   every optimum met, in a k-d `tree`
    lattice     strides, and the walk           hunt      what the moves share
"""
