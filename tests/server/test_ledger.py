from marc_ls.lint.engine import Checker
from marc_ls.server.document import Document
from marc_ls.server.ledger import Ledger
from marc_ls.server.units import Units
from tests.records import book


class FailingChecker(Checker):
    def check_all(self, texts, has_leaders=True):
        if any("Breaks the checker" in text for text in texts):
            raise RuntimeError
        return super().check_all(texts, has_leaders)


def test_a_record_that_breaks_the_checker_costs_the_others_nothing():
    records = [book(r"=084  \\$aAFH"), book(r"=500  \\$aBreaks the checker.")]
    document = Document("\n".join(records), Units())
    ledger = Ledger(document, FailingChecker())
    ledger.check_next()
    assert not ledger.unchecked
    rules = [[each.rule for each in ledger.findings(entry)] for entry in document.entries]
    assert rules == [["missing-source"], ["damaged-record"]]
