"""A seeded scenario, and a host that does all sorts of things to its tags."""

import random

USER, TID, EPC, RESERVED = 3, 2, 1, 0


def framed(head, opcode, data=b""):
    start = bytes([head, len(data) + 2, opcode]) + bytes(data)
    return start + bytes([-sum(start) % 256])


class RandomRun:
    def __init__(self, seed):
        self.dice = dice = random.Random(seed)
        self.dialect = ["a0", "vi83", "vf747"][seed % 3]
        self.address = dice.choice([None, 7]) if self.dialect != "a0" else dice.choice([0, 7])
        self.tags = [self.make_tag() for _ in range(dice.choice([1, 1, 2, 3, 12]))]
        self.block_id = b"\xe0\x04" + dice.randbytes(6)

    def make_tag(self):
        dice = self.dice
        tag = {
            "epc": dice.randbytes(12 if self.dialect == "a0" else dice.choice([4, 12, 12])),
            "user": dice.randbytes(dice.choice([0, 8, 64])),
            "at": dice.choice([1, 1, 2, [1, 2]]),
            "read_rate": dice.choice([1, 1, 0.8, 0.5]),
            "chip": dice.choice(["generic", "higgs-3", "monza-4qt"]),
            "access_password": dice.choice([bytes(4), dice.randbytes(4)]),
        }
        if dice.random() < 0.3:
            tag["locks"] = {
                dice.choice(["user", "access"]): dice.choice(["locked", "perma_locked"])
            }
        return tag

    def scenario(self):
        dice = self.dice
        settings = {"power": dice.randint(20, 33)}
        section = {
            "version": dice.randbytes(2 if self.dialect == "a0" else 4),
            "settings": settings,
        }
        if self.dialect == "a0":
            settings |= {"device": self.address, "tag_mode": dice.choice(["single", "multi"])}
        elif self.address:
            section["addressed"], settings["address"] = True, self.address
        # Where commands name no tag, nothing in a log tells which of several a write has reached.
        order = "scenario" if self.dialect == "a0" else dice.choice(["scenario", "random"])
        block_tag = {"type": "6b", "id": self.block_id, "data": {8: dice.randbytes(8)}}
        return {
            "seed": dice.randrange(1000),
            "readers": [{"dialect": self.dialect, "tag_order": order, self.dialect: section}],
            "tags": [*self.tags, block_tag],
        }

    def requests(self, count):
        head, choose = (0xA0, self.a0_command) if self.dialect == "a0" else (0x40, self.command)
        for _ in range(count):
            opcode, *data = choose(self.dice.choice(self.tags))
            yield framed(head, opcode, ([] if self.address is None else [self.address]) + data)

    def extent(self):
        bank = self.dice.choice([USER, USER, TID, EPC, RESERVED])
        return [bank, self.dice.choice([0, 0, 1, 2, 30]), self.dice.randint(1, 4)]

    def new_words(self):
        return [USER, self.dice.randint(0, 5), 2, *self.dice.randbytes(4)]

    def a0_command(self, tag):
        write = self.new_words()
        commands = [
            *[[0x82]] * 3,
            [0x6A],
            [0xFF],
            [0xFC],
            [0x63, 8, 0, 0x60],
            [0x60, 0, 0x65, self.dice.randint(100, 150)],
            [0xAA, *tag["epc"]],
            [0xAC, *self.extent(), *tag["epc"]],
            [0xAD, *write[:3], *tag["epc"], *write[3:]],
        ]
        if len(self.tags) == 1:
            commands += [[0x80, *self.extent()], [0xAB, *write], [0xA5, *tag["access_password"], 0]]
        return self.dice.choice(commands)

    def command(self, tag):
        dice = self.dice
        epc = [len(tag["epc"]) // 2, *tag["epc"]]
        password = dice.choice([tag["access_password"], tag["access_password"], bytes(4)])
        return dice.choice(
            [
                *[[0xEE, EPC, 0, 0, 0]] * 4,
                [0xEE, EPC, 0, 0, 8, tag["epc"][0]],
                [0xED, 8, 8],
                [0x02],
                [0x06],
                [0x04, dice.randint(20, 33)],
                [0x0A, dice.choice([1, 2, 3, 3])],
                *[[0xEC, *epc, *self.extent(), *password]] * 4,
                [0xEB, *epc, *self.new_words(), *password],
                [0xEA, *epc, 4, dice.choice([0, 2]), *password],
                [0xFE],
                [0xF6, *self.block_id, 8, 8],
                [0xF5, *self.block_id, 12, 2, *dice.randbytes(2)],
            ]
        )
