"""Pages that wait for no kernel: their notebooks are run once, and the outputs serve everyone.

workshop    runs the notebooks, ahead of any visit or at the first
cache       where their outputs are kept
handlers    the pages, and what they fetch
line        a page's WebSocket to a kernel of its own, for a figure that is changed
kernel      that process
js/         the page's scripts
"""
