//! Compiles script runs, with the table of scripts that they are checked against.

use regex_typed_runtime::program::inst::{Inst, KeyPart, NONE};
use regex_typed_runtime::program::{SCRIPT_BYTES, SCRIPT_PAGE, SCRIPT_PAGES};

use super::builder::Builder;
use super::data::{Data, set_bits};
use crate::classes::known_property as property;
use crate::hir::{CharSet, Hir};
use crate::ordered::sort;

/// The ISO 15924 codes of the scripts of Unicode 16, apart from Common and Inherited.
const SCRIPTS: &str = "\
    Adlm Aghb Ahom Arab Armi Armn Avst Bali Bamu Bass Batk Beng Bhks Bopo Brah Brai Bugi Buhd \
    Cakm Cans Cari Cham Cher Chrs Copt Cpmn Cprt Cyrl Deva Diak Dogr Dsrt Dupl Egyp Elba Elym \
    Ethi Gara Geor Glag Gong Gonm Goth Gran Grek Gujr Gukh Guru Hang Hani Hano Hatr Hebr Hira \
    Hluw Hmng Hmnp Hung Ital Java Kali Kana Kawi Khar Khmr Khoj Kits Knda Krai Kthi Lana Laoo \
    Latn Lepc Limb Lina Linb Lisu Lyci Lydi Mahj Maka Mand Mani Marc Medf Mend Merc Mero Miao \
    Mlym Modi Mong Mroo Mtei Mult Mymr Nagm Nand Narb Nbat Newa Nkoo Nshu Ogam Olck Onao Orkh \
    Orya Osge Osma Ougr Palm Pauc Perm Phag Phli Phlp Phnx Prti Rjng Rohg Runr Samr Sarb Saur \
    Sgnw Shaw Shrd Sidd Sind Sinh Sogd Sogo Sora Soyo Sund Sunu Sylo Syrc Tagb Takr Tale Talu \
    Taml Tang Tavt Telu Tfng Tglg Thaa Thai Tibt Tirh Tnsa Todr Toto Tutg Ugar Vaii Vith Wara \
    Wcho Xpeo Xsux Yezi Yiii Zanb";

/// Japanese, Korean and Taiwanese Mandarin mix scripts, so each counts as one more (UTS #39, 5.1).
const WRITING_SYSTEMS: [&str; 3] = ["Hani Hira Kana", "Hani Hang", "Hani Bopo"];

impl Builder<'_> {
    pub(super) fn script_run(&mut self, body: &Hir) {
        let start = self.new_register();
        self.emit(Inst::Save { register: start });
        self.extend_key(|next| KeyPart::Value {
            register: start,
            next,
        });
        self.node(body);
        self.emit(Inst::ScriptRun { start });
    }
}

/// One row for each range of codes that have the same scripts and, if digits, the same zero.
pub(super) fn table(data: &mut Data) -> u32 {
    let union = |codes: &str| {
        (codes.split(' ')).fold(CharSet::default(), |set, code| {
            set.union(&property(&format!("scx={code}")))
        })
    };
    let scripts: Vec<CharSet> = SCRIPTS
        .split(' ')
        .chain(WRITING_SYSTEMS)
        .map(union)
        .collect();
    let (neutral, digits) = (union("Zyyy Zinh"), property("Nd"));

    let mut firsts = vec![0];
    for &(low, high) in scripts.iter().chain([&neutral]).flat_map(CharSet::ranges) {
        firsts.extend([low, high + 1]);
    }
    for &(low, high) in digits.ranges() {
        firsts.extend((low..=high + 1).step_by(10));
    }
    sort(&mut firsts);
    firsts.dedup();

    let mut bitmaps = vec![[0; SCRIPT_BYTES]; firsts.len()];
    let mut paint = |set: &CharSet, first_bit: usize, last_bit: usize| {
        for &(low, high) in set.ranges() {
            let rows = firsts.partition_point(|&first| first < low)
                ..firsts.partition_point(|&first| first <= high);
            for bitmap in &mut bitmaps[rows] {
                set_bits(bitmap, first_bit as u32, last_bit as u32);
            }
        }
    };
    paint(&neutral, 0, scripts.len() - 1);
    for (bit, script) in scripts.iter().enumerate() {
        paint(script, bit, bit);
    }

    let mut words = Vec::new();
    for page in 0..SCRIPT_PAGES as u32 {
        words.push(firsts.partition_point(|&first| first < page * SCRIPT_PAGE) as u32);
    }
    words.push(firsts.len() as u32);
    for (&first, bitmap) in firsts.iter().zip(&bitmaps) {
        let digit_range = digits
            .ranges()
            .iter()
            .find(|range| (range.0..=range.1).contains(&first));
        let zero = digit_range.map_or(NONE, |range| first - (first - range.0) % 10);
        words.extend([first, data.add(bitmap), zero]);
    }
    data.list(&words)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_assigned_character_has_a_listed_script() {
        let codes = SCRIPTS.split(' ').chain(["Zyyy", "Zinh"]);
        let covered = codes.fold(property("Co"), |set, code| {
            set.union(&property(&format!("scx={code}")))
        });
        let surrogates = CharSet::new([(0xD800, 0xDFFF)]);
        assert_eq!(
            property("Assigned")
                .difference(&covered)
                .difference(&surrogates),
            CharSet::default()
        );
    }
}
