"""`niching site`: the whole course as plain files, with Python in the browser for what is new.

build       the steps, in order
pages       which notebooks, and at which addresses
writing     their HTML
downloads   Pyodide and numpy's wheel
engine      those and our packages, packed for a browser
folder      replacing the last site safely
host/       the Python that runs in the browser
js/         the page's scripts, the worker's and the service worker's
"""
