"""The runs being viewed. The widget, the exports and the lessons all start from here."""
