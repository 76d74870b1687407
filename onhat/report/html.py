def page(audit):
    return """<meta name="generator" content="onhat">"""
