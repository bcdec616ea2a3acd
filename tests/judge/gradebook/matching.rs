//! Nobody gets another student's grade.

use super::{ONE_THIRD, WRONG, check_filled, class};
use crate::support::SUM_IN_SHELL;

#[test]
fn a_folder_may_be_named_after_any_key_or_form_of_the_name() {
    let folders = [
        "00417",
        "BKIM",
        "cy@example.org",
        "di.wu",
        "poe_eve",
        "Jose Diaz",
    ];
    let fixture = class(&[]);
    for folder in folders {
        fixture.write(format!("class/{folder}/sums.sh"), SUM_IN_SHELL);
    }
    let template = "OrgDefinedId,Username,Last Name,First Name,Email,Lab Points Grade <Numeric MaxPoints:5>\n\
        417,#aroe,Roe,Ada,,{>5}\n2,#bkim,Kim,Bo,,{>5}\n3,#c,Li,Cy,Cy@example.org,{>5}\n\
        4,#d,Wu,Diana,di.wu@example.org,{>5}\n5,#e,Poe,Eve,,{>5}\n6,#j,Díaz,José,,{>5}\n";
    check_filled(&fixture, template, &[]).says("Jose Diaz as José Díaz (6)");
}

#[test]
fn an_ambiguous_name_gets_no_grade() {
    let fixture = class(&[
        ("Ada Roe/sums.sh", SUM_IN_SHELL),
        ("Bo Kim/sums.sh", SUM_IN_SHELL),
        ("kim_bo/sums.sh", WRONG),
        ("Zoë Li/sums.sh", SUM_IN_SHELL),
        ("Zoe Li/sums.sh", ONE_THIRD),
    ]);
    let template = "Student,ID,Section,Lab (5)\nPoints Possible,,,9\n\
        \"Roe, Ada\",1,A,\n\"Roe, Ada\",2,B,\n\"Kim, Bo\",3,A,\n\
        \"Li, Zoë\",4,A,{>9}\n\"Li, Zoe\",5,A,{>3}\n";
    check_filled(&fixture, template, &[])
        .says("Ada Roe: the name is ambiguous, as it fits Roe, Ada (1) and Roe, Ada (2)")
        .says("kim_bo: another submission also fits Kim, Bo (3)");
}
