"""Products and prices."""

from tests.support.stripe.errors import ApiError, missing
from tests.support.stripe.events import Events
from tests.support.stripe.state import route

_MOST = 999_999_999_999
# Stripe takes these with a last digit or two that must be zero.
_STEPS = dict.fromkeys(("bhd", "jod", "kwd", "omr", "tnd"), 10) | dict.fromkeys(("isk", "ugx"), 100)


class Prices(Events):
    def new_price(self, request, params):
        """From the parameters of a price, or from a line's `price_data`."""
        if "unit_amount" not in params:
            raise missing("unit_amount")
        amount, currency = params["unit_amount"], params["currency"].lower()
        if not 0 <= amount <= _MOST:
            raise ApiError(f"Invalid amount: must be between 0 and {_MOST}.", "amount_too_large")
        if amount % _STEPS.get(currency, 1):
            raise ApiError(f"Amounts in {currency} must be evenly divisible by {_STEPS[currency]}.")
        if "product" in params:
            product = self.find(request, "product", params["product"])
        elif "product_data" in params:
            product = self._new_product(request, params["product_data"])
        else:
            raise missing("product")
        recurring = params.get("recurring") and {"interval_count": 1, "usage_type": "licensed"} | params["recurring"]
        price = self.add(
            "Price",
            "price",
            request.account,
            active=True,
            currency=currency,
            product=product["id"],
            recurring=recurring,
            type="recurring" if recurring else "one_time",
            unit_amount=amount,
            unit_amount_decimal=str(amount),
        )
        kept = ("active", "lookup_key", "metadata", "nickname", "tax_behavior")
        return self.update(price, {name: params[name] for name in kept if name in params})

    def _new_product(self, request, params):
        if params.get("id") in self.objects:
            raise ApiError("Product already exists.", "resource_already_exists")
        named = {"id": params["id"]} if "id" in params else {}
        return self.update(self.add("Product", "prod", request.account, active=True, type="service", **named), params)

    def _free_lookup_key(self, request, but=None):
        key = request.params.get("lookup_key")
        for price in self.all("price"):
            if key and price is not but and (price["lookup_key"], self.owners[price["id"]]) == (key, request.account):
                if not request.params.get("transfer_lookup_key"):
                    raise ApiError(f"A price (`{price['id']}`) already uses that lookup key.", param="lookup_key")
                price["lookup_key"] = None

    @route("POST /v1/products", "ProductCreateParams")
    def _create_product(self, request):
        return self._new_product(request, request.params)

    @route("GET /v1/products", "ProductListParams")
    def _list_products(self, request):
        ids = request.params.get("ids")
        return self.page_of(request, "product", "active", where=lambda each: not ids or each["id"] in ids)

    @route("GET /v1/products/{id}", "ProductRetrieveParams")
    def _retrieve_product(self, request, id):
        return self.find(request, "product", id)

    @route("POST /v1/products/{id}", "ProductUpdateParams")
    def _update_product(self, request, id):
        return self.update(self.find(request, "product", id), request.params)

    @route("POST /v1/prices", "PriceCreateParams")
    def _create_price(self, request):
        self._free_lookup_key(request)
        return self.new_price(request, request.params)

    @route("GET /v1/prices", "PriceListParams")
    def _list_prices(self, request):
        keys = request.params.get("lookup_keys")
        filters = ("active", "currency", "product", "type")
        return self.page_of(request, "price", *filters, where=lambda each: not keys or each["lookup_key"] in keys)

    @route("GET /v1/prices/{id}", "PriceRetrieveParams")
    def _retrieve_price(self, request, id):
        return self.find(request, "price", id)

    @route("POST /v1/prices/{id}", "PriceUpdateParams")
    def _update_price(self, request, id):
        price = self.find(request, "price", id)
        self._free_lookup_key(request, but=price)
        return self.update(price, request.params)
