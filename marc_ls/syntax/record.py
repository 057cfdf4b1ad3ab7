"""A record: the lines from one leader to the next, blank lines and comments included."""

from marc_ls.syntax.field import Field, tag_of
from marc_ls.syntax.head import LEADER, Kind
from marc_ls.syntax.splitting import split_lines


class Record:
    """A caller that knows the lines and their tags saves parsing those that nobody reads."""

    __slots__ = (
        "_first_lines",
        "_general_data",
        "_has_unreadable_tag",
        "_likes",
        "_parsed",
        "leader",
        "lines",
        "present",
        "tags",
        "text",
    )

    def __init__(
        self,
        text: str,
        lines: list[str] | None = None,
        tags: list[str] | None = None,
        likes: list[Field] | None = None,
    ) -> None:
        self.text = text
        self.lines = lines = lines or split_lines(text)
        self._likes = likes  # For each line, a field with the same head and codes.
        self._parsed: dict[int, Field] = {}
        self._first_lines: dict[str, int] = {}
        self._general_data: str | None = None
        self._has_unreadable_tag: bool | None = None
        self.tags = tags = tags or list(map(tag_of, lines))
        self.present = set(tags)
        self.leader = self.fixed_data(LEADER)

    def field(self, line: int) -> Field:
        field = self._parsed.get(line)
        if field is None:
            like = self._likes[line] if self._likes else None
            field = self._parsed[line] = Field(self.lines[line], line, like)
        return field

    @property
    def fields(self) -> list[Field]:
        return list(map(self.field, range(len(self.lines))))

    @property
    def models(self) -> list[Field]:
        """For each line, a field with its head and codes. Lines of one shape may share one."""
        return self._likes or self.fields

    def _like(self, line: int) -> Field:
        return self._likes[line] if self._likes else self.field(line)

    def first_line(self, tag: str) -> int:
        """Of a tag that is present."""
        line = self._first_lines.get(tag)
        if line is None:
            line = self._first_lines[tag] = self.tags.index(tag)
        return line

    def first(self, tag: str) -> Field | None:
        return self.field(self.first_line(tag)) if tag in self.present else None

    def is_first(self, field: Field) -> bool:
        return self.first_line(field.tag) == field.line

    def each(self, *tags: str) -> list[Field]:
        lines = [line for tag in self.present.intersection(tags) for line in self._lines_of(tag)]
        return list(map(self.field, sorted(lines)))

    def _lines_of(self, tag: str) -> list[int]:
        lines = [self.tags.index(tag)]
        for _ in range(self.tags.count(tag) - 1):
            lines.append(self.tags.index(tag, lines[-1] + 1))
        return lines

    def has_any(self, tags: frozenset[str]) -> bool:
        return not self.present.isdisjoint(tags)

    def control_data(self, tag: str) -> str:
        """The first leader or control field with this tag, with blanks as spaces, or nothing."""
        if tag not in self.present:
            return ""
        line = self.first_line(tag)
        return self.lines[line][self._like(line).head.data_start :].replace("\\", " ")

    def fixed_data(self, tag: str) -> str:
        return self.control_data(tag).replace("#", " ")

    @property
    def general_data(self) -> str:
        """The 008, which many fields are held against."""
        if self._general_data is None:
            self._general_data = self.fixed_data("008")
        return self._general_data

    @property
    def language(self) -> str:
        """That of the cataloguing, where the record says."""
        source = self.first("040")
        return source.value("b") if source else ""

    @property
    def control_number(self) -> str | None:
        return self.control_data("001").strip() or None

    @property
    def is_empty(self) -> bool:
        return all(field.head.kind in (Kind.BLANK, Kind.COMMENT) for field in self.fields)

    @property
    def has_unreadable_tag(self) -> bool:
        """Then any field that seems to be missing may be that one."""
        if "" not in self.present:
            return False
        if self._has_unreadable_tag is None:
            self._has_unreadable_tag = any(
                self._like(line).head.kind is Kind.DATA for line in self._lines_of("")
            )
        return self._has_unreadable_tag

    @property
    def last_line(self) -> int:
        """The last line that is not blank."""
        line = len(self.lines) - 1
        while line and self.field(line).head.kind is Kind.BLANK:
            line -= 1
        return line
