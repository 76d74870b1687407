def csv(audit):
    return "id,equations,verdict,"
