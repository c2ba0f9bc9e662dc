"""Refusals, worded and shaped as Stripe's are."""


class ApiError(Exception):
    def __init__(self, message, code=None, status=400, type="invalid_request_error", param=None):
        super().__init__(message)
        self.status = status
        self.body = {"error": {"type": type, "message": message, "code": code, "param": param}}


def no_such(kind, id):
    return ApiError(f"No such {kind}: '{id}'", "resource_missing", 404)


def missing(param):
    return ApiError(f"Missing required param: {param}.", "parameter_missing", param=param)


def no_access(account):
    return ApiError(
        f"The provided key 'sk_test_****fake' does not have access to account '{account}' "
        "(or that account does not exist). Application access may have been revoked.",
        "account_invalid",
        403,
    )
