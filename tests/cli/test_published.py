"""Values that others have published, each with its source."""
import unittest

from harness import AliceTest


class Published(AliceTest):
    def test_each_sum_of_two_dice_once(self):
        """Mathematics Stack Exchange, question 25568."""
        row = self.json("expect -p 2d6 1,1,1,1,1,1,1,1,1,1,1")["rows"][0]
        self.assertEqual(row["throws"]["exact"], "769767316159/12574325400")

    def test_each_face_of_a_die_twice(self):
        """Mathematics Stack Exchange, question 4870084."""
        row = self.json("expect -p d6 2,2,2,2,2,2")["rows"][0]
        self.assertEqual(row["throws"]["exact"], "390968681/16200000")

    def test_five_coupons_in_ten_draws(self):
        """The model `coupon` of the QComp benchmark set, as solved by Storm."""
        row = self.json("pmf -p uniform:5 1,1,1,1,1 --upto 5")["rows"][5]
        self.assertEqual(row["cdf"]["exact"], "40824/78125")

    def test_a_race_with_common_throws(self):
        """Mathematics Stack Exchange, question 3941894."""
        answer = self.json("payoff -p 6:8:6:44 --throws common 1,0,1,0 0,2,0,0")
        self.assertEqual(answer["win"]["exact"], "621/1225")


if __name__ == "__main__":
    unittest.main()
