"""One run, from the first start to the verdict."""

import random
import threading
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.soak import checks, havoc
from benchmarks.soak.caller import Caller
from benchmarks.soak.draining import drain, wait_for
from benchmarks.soak.installation import Site, scratch_site
from benchmarks.soak.load import Journal, Seller
from benchmarks.soak.sabotage import sabotage

# Two for each account, so that they contend for its numbers.
_SELLERS_AN_ACCOUNT = 2
# A site that answered nothing has lost nothing, so each kind of write must be acknowledged this often.
_SECONDS_A_WRITE = 10


def run(name: str, folder: Path, options: Namespace) -> tuple[str, list[str]]:
    """A summary, and the faults."""
    chance, journal, seconds = random.Random(options.seed), Journal(), options.seconds
    with scratch_site(folder, postgresql=name == "postgresql") as site:
        fleet = site.fleet
        if not wait_for(fleet, lambda: fleet.is_up):
            return "nothing ran", ["The processes did not start."]
        cuts = havoc.cuts(site.links, seconds, chance)
        events = havoc.kills(fleet, options.kills, seconds, chance) + cuts
        if name == "full-disk":
            events += havoc.full_disks(fleet, site.runtime.database.path, seconds, chance)
        with _trading(site, journal, chance) as callers:
            havoc.wreak(fleet, events, seconds)
            under_fire = journal.counts()
        faults = drain(site.runtime, fleet)
        wait_for(fleet, lambda: fleet.is_up)
        fleet.stop()
        delivered = checks.deliveries(site.mailbox.messages)
        if options.sabotage:
            sabotage(site.runtime, journal, delivered)
        faults += journal.faults + fleet.faults + site.stripe.crashes
        faults += checks.faults_in(site.runtime, journal, delivered)
    least = max(1, seconds // _SECONDS_A_WRITE)
    faults += [f"Too little work: {n} {kind}, and {least} are needed." for kind, n in under_fire.items() if n < least]
    retries, failed = sum(each.retries for each in callers), sum(each.failed_writes for each in callers)
    if name == "full-disk" and not failed:
        faults.append("No write failed, so the disk was never full.")
    work = ", ".join(f"{count} {kind}" for kind, count in journal.counts().items())
    return (
        f"{options.kills} kills, {len(cuts)} cuts, {retries} retries ({failed} after a failed write); {work}"
        f" ({len(journal.unannounced)} with no webhook); {delivered.total() - len(delivered)} repeated mails"
    ), faults


@contextmanager
def _trading(site: Site, journal: Journal, chance: random.Random) -> Iterator[list[Caller]]:
    """On leaving, the links are mended and each seller finishes the sale in hand."""
    tokens, stop = site.tokens * _SELLERS_AN_ACCOUNT, threading.Event()
    callers = [Caller(site.fleet.ports, token, random.Random(chance.random())) for token in tokens]
    sellers = [Seller(caller, site.stripe.fake, journal) for caller in callers]
    threads = [threading.Thread(target=seller.keep_trading, args=(stop,), daemon=True) for seller in sellers]
    for thread in threads:
        thread.start()
    try:
        yield callers
    finally:
        stop.set()
    for link in site.links:
        link.mend()
    if not wait_for(site.fleet, lambda: not any(thread.is_alive() for thread in threads)):
        journal.faults.append("A sale was never finished.")
