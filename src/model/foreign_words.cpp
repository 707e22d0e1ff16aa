#include "model/foreign_words.hpp"

#include <algorithm>
#include <array>

#include "model/user_text.hpp"

namespace tevjet {
namespace {

struct ForeignWords {
  /// A word of ours. The entry applies only where that is valid, and without advice is the answer.
  std::string_view ours;
  std::string_view theirs;  ///< As `bare_word` leaves them, with spaces between.
  std::string_view advice = {};
};

constexpr auto glossary = std::to_array<ForeignWords>({
    // Particles, in a process and in expressions.
    {"a", "gamma photon gam ph γ"},
    {"a1", "gamma photon gamma1 photon1"},
    {"a2", "gamma2 photon2"},
    {"g", "gluon glu"},
    {"h", "higgs h0"},
    {"z", "z0 zboson"},
    {"w+", "wp wplus"},
    {"w-", "wm wminus"},
    {"p", "proton p+"},
    {"p~", "pbar antiproton p-"},
    {"j", "jet jets parton partons"},
    {"e-", "electron em eminus el"},
    {"e+", "positron eplus e~"},
    {"mu-", "muon mum muminus μ-"},
    {"mu+", "antimuon mup muplus mu~ μ+"},
    {"ta-", "tau- taum"},
    {"ta+", "tau+ taup"},
    {"ve", "nue"},
    {"ve~", "nue~ nueb nuebar vebar"},
    {"vm", "numu num vmu"},
    {"vm~", "numu~ num~ vmu~ numub numubar vmbar"},
    {"vt", "nutau nut vtau"},
    {"vt~", "nutau~ nut~ vtau~ nutaub nutaubar vtbar"},
    {"t", "top"},
    {"t~", "tbar antitop topbar top~ tx tb"},
    {"b", "bottom"},
    {"b~", "bbar antibottom bx"},
    {"c", "charm"},
    {"c~", "cbar cx cb"},
    {"s~", "sbar sx sb"},
    {"u~", "ubar ux ub"},
    {"d~", "dbar dx db"},
    {"j1", "jet leadingjet leadjet"},
    {"p~", "l l+ l- ll l+l- ell ell+ ell- lep lepton leptons",
     "name one flavour, as in 'e+ e-'; a list of processes is their sum"},
    {"p~", "vl vl~ v v~ nu nu~ nubar neutrino met",
     "name one flavour, as in 've' or 've~'; a list of processes is their sum"},
    {"p~", "w", "give its charge, 'w+' or 'w-'; a list of processes is their sum"},
    {"p~", "e mu ta tau", "give its charge, as in 'e-', 'mu+' or 'ta-'"},
    {"p~", "q q~ qbar quark qq qq~ qqbar",
     "write 'j' for any light parton, or a flavour such as 'u' or 'u~'"},
    {"p~", "ttbar ttb ttx tt", "write 't t~'"},
    {"p~", "bbbar bb", "write 'b b~' for the pair, or 'b~' for the antiquark"},
    {"p~", "ppbar", "write 'p p~'"},
    {"p~", "ee", "write 'e+ e-'"},
    {"p~", "mumu", "write 'mu+ mu-'"},
    {"p~", "ww", "write 'w+ w-'"},
    {"p~", "a* gamma* z* z/a z/gamma z/gamma* w+* w-*",
     "name the decay products, as in 'e+ e-'; 'exchange' chooses the bosons"},
    {"p~", "x +x", "leave it out: the process is the Born's, and further radiation is implied"},
    {"p~", "h+ h- h2 h3 zp z' wp+ wp-", "only the Standard Model's particles are known"},

    // The card's keys.
    {"process", "generate processes proc nproc reaction"},
    {"order", "part nlomode nlotype perturbativeorder accuracy"},
    {"model", "import importmodel"},
    {"parameters", "params param paramcard particledata masses mass couplings"},
    {"pdf", "lhaid pdlabel pdfset pdfs lhapdf lhapdfset pdflibrary pdfname"},
    {"cuts", "selectors selector selection makecuts"},
    {"histograms", "analysis analyses plots histos observables distributions rivet"},
    {"seed", "iseed randomseed rndseed"},
    {"jets", "fastjetfinder njetfinder fastjets jetdefinition"},
    {"isolation", "isolationcut frixione photonisolation"},
    {"loops", "loopgenerator megenerators olp"},
    {"beams",
     "ebeam ebeam1 ebeam2 beamenergy beamenergies beamenergy1 beamenergy2 energy energies sqrts "
     "ecm ecms cme",
     "write 'beams: [6500, 6500]', with each beam's energy in GeV"},
    {"beams", "lpp lpp1 lpp2 ih1 ih2 beam1 beam2 collider",
     "the first two particles of 'process' are the beams, as in 'p p~ > t t~'"},
    {"beams",
     "mur muf mu scales facscale renscale murreffixed mufreffixed dsqrtq2fact1 dsqrtq2fact2 "
     "dynamicalscalechoice dynamicscale fixedrenscale fixedfacscale renormalizationscale "
     "factorizationscale",
     "write 'scale: MZ' for both scales, or 'scale: {renormalization: MZ, factorization: HT / 2}'"},
    {"beams", "scalefact muroverref mufoverref",
     "put the factor into the expression, as in 'scale: MZ / 2'"},
    {"beams", "scalevariations reweightscale rwrscale rwfscale doscalevar usesyst systematics",
     "write 'variations: {scales: 7}'"},
    {"beams", "pdfvariations reweightpdf dopdferrors pdferrors",
     "write 'variations: {pdf: members}'"},
    {"beams", "lhapdfmember pdfmember member pdfsetversion", "write 'pdf: SET/MEMBER'"},
    {"beams", "nevents events nevt ncall ncalls npoints iterations", "write 'stop: {points: 1e7}'"},
    {"beams", "reqacc reqaccfo precisiongoal integrationerror", "write 'stop: {precision: 1%}'"},
    {"beams", "time timeout walltime", "write 'stop: {seconds: 2 h}'"},
    {"beams", "jetalgo jetalgorithm jetradius rcutjet r drjj ptj ptjmin ptjetmin etaj etajetmax",
     "write 'jets: {algorithm: antikt, radius: 0.4, keep: pt > 30 and abs(eta) < 4.5}', and ask "
     "for them with 'cuts: [njets >= 1]'"},
    {"beams",
     "ptl etal ptleptmin etaleptmax pta etaa ptgmin etagamma drll drjl mmll mll mllsf m34min "
     "m34max misset",
     "write a condition, as in 'cuts: [pt(e+) > 20, abs(eta(e+)) < 2.5, m(e+, e-) > 60]'"},
    {"beams", "r0gamma epsgamma xn", "write 'isolation: {radius: 0.4, epsilon: 1, exponent: 1}'"},
    {"beams", "maxjetflavor nflav flavours flavors flavourscheme", "write 'parameters: {nf: 4}'"},
    {"beams", "qcd qed ew orders",
     "a process is taken at its highest power of alpha_s, and 'order' is 'lo' or 'nlo' in QCD"},
    {"beams", "partonshower shower showergenerator ickkw xqcut ckkw fragmentation hadronization",
     "TeVJet computes at fixed order, with no shower or hadronization; leave it out"},
    {"beams", "polbeam1 polbeam2 polarization polarisation", "beams are unpolarised; leave it out"},
    {"beams", "output outputs runtag runstring rundir name",
     "name the result on the command line, with '--output STEM'"},
    {"beams", "threads nbcore cores", "give that on the command line, as '--threads N'"},

    // Keys within blocks.
    {"renormalization", "mur r ren renscale mu renormalizationscale"},
    {"factorization", "muf f fac fact facscale factorizationscale"},
    {"algorithm", "jetalgo jetalgorithm alg type finder"},
    {"radius", "r dr deltar rcut rcutjet jetradius r0 r0gamma cone conesize delta delta0"},
    {"overlap", "f overlapthreshold"},
    {"keep", "cut select selector if"},
    {"epsilon", "eps epsgamma epsilonh"},
    {"exponent", "n xn npow power"},
    {"algorithm", "pt ptj ptmin ptjetmin etmin eta etaj etamax etajetmax y ymax rapmax",
     "write a condition, as in 'keep: pt > 30 and abs(y) < 4.4'"},
    {"algorithm", "n njets nmin", "ask for jets in the cuts, as in 'cuts: [njets >= 2]'"},
    {"of", "observable obs variable var x expression value"},
    {"edges", "binedges binning xbins"},
    {"if", "cut condition when where selection"},
    {"title", "label name xlabel"},
    {"edges", "nbins min max xmin xmax range low high count from to",
     "write 'bins: {count: 20, from: 0, to: 100}'"},
    {"count", "n nbins bins num number"},
    {"from", "min xmin low lo lower start"},
    {"to", "max xmax high hi upper end stop"},
    {"log", "logx logarithmic logspace"},
    {"points", "nevents events ncall ncalls npoints n"},
    {"seconds", "time walltime timeout minutes hours"},
    {"precision", "reqacc accuracy error tolerance precisiongoal"},
    {"scales", "mur muf scalevariations"},
    {"cut", "amin alphamin cutoff technicalcut"},

    // Parameters.
    {"MZ", "zmass massz"},
    {"MW", "wmass massw"},
    {"MH", "hmass massh mhiggs"},
    {"mt", "mtop tmass topmass"},
    {"mb", "mbottom bmass"},
    {"mc", "mcharm cmass"},
    {"GammaZ", "wz zwidth widthz gz"},
    {"GammaW", "ww wwidth widthw gw"},
    {"GammaH", "wh hwidth widthh gh"},
    {"Gammat", "wt twidth widtht gammatop gt"},
    {"GF", "gmu gfermi gfinp"},
    {"alphas", "as asmz alphasmz alphas(mz)"},
    {"alpha", "aew aem alphaem alphaew alphaqed aemmz"},
    {"sin2w", "sw2 xw sin2thetaw sin2theta sinw2"},
    {"nf", "maxjetflavor nflav nlf nlight flavours flavors"},
    {"ckm", "vckm"},
    {"alphas_loops", "nloop orderalphas"},
    {"ckm", "aewm1 1/alphaqed(0) alphainv",
     "write 'alpha: 1/132.5', with an 'ew_scheme' that takes it as an input"},
    {"ckm", "ymt ymb ymc yt yb", "a Yukawa coupling follows the quark's mass, 'mt', 'mb' or 'mc'"},
    {"ckm", "me mm mmu mta mtau ymtau md mu ms",
     "leptons and the u, d and s quarks are massless; leave it out"},
    {"ckm", "vud vus vub vcd vcs vcb vtd vts vtb cabi cabibbo",
     "give the whole matrix, as 'ckm: [[Vud, Vus, Vub], [Vcd, Vcs, Vcb], [Vtd, Vts, Vtb]]'"},

    // Keywords.
    {"antikt", "akt antiktalgorithm ankt"},
    {"kt", "ktalgorithm ktal kperp"},
    {"cambridge", "ca cam aachen cambridgealgorithm"},
    {"durham", "eekt eektalgorithm"},
    {"siscone", "sis cone"},
    {"antikt", "ak4 ak5 ak8 antikt4 antikt6 antikt04",
     "write 'antikt', and give 'radius' beside it"},
    {"antikt", "1 0 genkt", "write 'kt' for the power 1, 'cambridge' for 0 or 'antikt' for -1"},
    {"antikt", "midpoint cdfmidpoint jetclu pxcone d0runiicone",
     "the one cone algorithm here is the infrared safe 'siscone'"},
    {"lo", "born tree lord leading 0"},
    {"nlo", "tota qcd [qcd] nloqcd fixedorder fnlo 1"},
    {"nlo", "nnlo n2lo n3lo nll nnll nlops nlo+ps mc@nlo nloew",
     "TeVJet goes as far as fixed-order 'nlo' in QCD"},
    {"nlo", "real virt virtual", "write 'nlo'; the result file lists its parts"},
    {"sm", "loopsm smnobmass loopsmnobmass standardmodel"},
    {"heft", "htl eft higgseffectivetheory hcnlox0"},
    {"cm", "com centreofmass centerofmass"},
    {"breit", "hcm gammap", "the frames are 'lab', 'cm' (of the two beams) and 'breit'"},
    {"members", "all true yes on errors errorset replicas hessian"},
    {"none", "false no off"},
    {"cteq61", "cteq6l cteq6l1", "that leading-order set is not the built-in NLO set 'cteq61'"},
    {"cteq61", "lhapdf nn23lo nn23lo1 nn23nlo", "give the set's name in LHAPDF, or its number"},

    // Expressions.
    {"pt", "perp ptrans kt"},
    {"y", "rap rapidity"},
    {"eta", "pseudorapidity pseudorap prap"},
    {"m", "mass invmass minv invariantmass"},
    {"E", "energy"},
    {"phi", "azimuth azimuthalangle"},
    {"mt", "mperp"},
    {"dR", "deltar delr r"},
    {"dphi", "deltaphi delphi"},
    {"dy", "deltay deltarap dely drap"},
    {"abs", "fabs dabs"},
    {"dR", "deta deltaeta",
     "write 'abs(eta(j1) - eta(j2))'; 'dy(j1, j2)' is the distance in rapidity"},
    {"dR", "abseta absrap absy",
     "write 'abs(eta(j1))' or 'abs(y(j1))', and in 'keep' just 'abs(eta)' or 'abs(y)'"},
    {"dR", "pow sqr pt2 pperp2 m2 abs2 mass2", "write a power with ^, as in 'pt(j1)^2'"},
    {"njets", "nj numjets"},
    {"HT", "htp hthat sumpt"},
    {"sqrt_s", "sqrts ecm ecms roots"},
    {"xbj", "x xb bjorkenx xbjorken"},
    {"inelasticity", "ybj ydis"},
    {"Q2", "qsq q2dis"},
    {"thrust", "t"},
    {"c_parameter", "c cparam"},
    {"d_parameter", "d dparam"},
    {"heavy_jet_mass", "rho rhoh"},
    {"total_broadening", "bt"},
    {"wide_broadening", "bw"},
    {"njets", "met etmiss ptmiss missinget missingpt misset",
     "write 'pt(nu)', for the sum of the neutrinos"},
    {"njets", "mll mmll mee mmumu m34 m4l",
     "write the mass of the particles, as in 'm(e+, e-)' or 'm(l1, l2)'"},
    {"njets", "mjj mmjj m12", "write 'm(j1, j2)'"},
    {"njets", "maa mgg mgamgam", "write 'm(a1, a2)'"},
    {"njets", "mtt mttbar", "write 'm(t, t~)'"},
    {"njets", "mtw mtrans", "write 'transverse_mass(l1, nu)'"},
    {"njets", "ptj ptj1 ptjet ptjet1 pt1 jetpt ptl ptl1 ptlep pta pth ptt",
     "name the object in brackets, as in 'pt(j1)' or 'pt(e+)'"},
    {"njets", "ptll ptz ptw ptv qt", "name the decay products, as in 'pt(e+, e-)'"},
    {"njets", "etaj etaj1 etal etaa yj yj1 yll yz rap rapidity abseta absrap",
     "name the object in brackets, as in 'eta(j1)' or 'abs(y(e+, e-))'"},
    {"njets", "deltar drjj drll drjl deltaphi dphijj dphill deltay dyjj",
     "name the two objects, as in 'dR(j1, j2)', 'dphi(j1, j2)' or 'dy(j1, j2)'"},
    {"njets", "ht2 htm2 htp2",
     "scales are in GeV, not squared: write 'HT / 2', or 'HTm / 2' with transverse masses"},
    {"njets", "htjets htj", "write 'sum(pt(j))'"},
    {"njets", "shat sqrtshat", "write the mass of the final particles, as in 'm(t, t~)'"},
    {"njets", "mur muf dynamic dynamical fixed mets var",
     "write the scale itself, in GeV, such as 'MZ' or 'HTm / 2'"},

    // The command line.
    {"--points", "nevents events n e ncall npoints"},
    {"--threads", "j nbcore cores ncores nthreads jobs multicore np cpus"},
    {"--seed", "iseed r randomseed s"},
    {"--output", "o out name outfile histofile prefix"},
    {"--seconds", "t time timeout walltime"},
    {"--precision", "reqacc accuracy error"},
    {"--quiet", "q silent"},
    {"--resume", "continue restart readin"},
    {"--format", "formats outputformat"},
    {"--set", "pdf lhaid order scale beams process",
     "change a key of the card with '--set', as in '--set order=lo'"},
    {"--set", "f card runcard config input",
     "give the card without a flag, as in 'tevjet run card.yaml'"},
    {"--set", "a analysis analyses rivet",
     "histograms go in the card; for Rivet, write events with '--events N' in a run"},
    {"--format", "yoda root csv html json",
     "write '--format yoda', or another format or a list of them"},
    {"yoda", "lhe lhef hepmc hepmc3",
     "'--events N' writes a run's weighted events, in HepMC3 only"},
    {"run", "launch generate generateevents integrate calculatexsect"},
    {"merge", "combine yodamerge rivetmerge hadd"},
    {"export", "plot convert mkhtml rivetmkhtml"},
    {"check", "test validate"},
});

// In lower case, and without the marks that programs put between words. A last '-' is a charge.
std::string bare_word(std::string_view word) {
  std::string bare = lower_case(word);
  std::erase_if(bare, [](char c) { return c == '_' || c == '-' || c == ' '; });
  return word.ends_with('-') ? bare + '-' : bare;
}

}  // namespace

std::optional<std::string> advice_on_foreign_word(std::string_view word,
                                                  const std::vector<std::string>& valid) {
  const std::string wanted = ' ' + bare_word(word) + ' ';
  for (const ForeignWords& entry : glossary) {
    if (std::ranges::find(valid, entry.ours) == valid.end() ||
        (' ' + std::string(entry.theirs) + ' ').find(wanted) == std::string::npos) {
      continue;
    }
    return entry.advice.empty() ? "write '" + std::string(entry.ours) + "'"
                                : std::string(entry.advice);
  }
  return std::nullopt;
}

}  // namespace tevjet
