// The members, versions and checksums of ROOT 6's classes, as recorded in uproot (models/TH.py).
#include <sstream>

#include "exports/root_buffer.hpp"

namespace tevjet {
namespace {

struct MemberType {
  const char* element_class;
  int code, size;
  const char* name;
  const char* directive = "";  ///< ROOT reads these from a member's comment.
};

constexpr const char* basic = "TStreamerBasicType";
constexpr MemberType short_type{basic, 2, 2, "short"}, int_type{basic, 3, 4, "int"},
    float_type{basic, 5, 4, "float"}, counter_type{basic, 6, 4, "int"},
    double_type{basic, 8, 8, "double"}, ushort_type{basic, 12, 2, "unsigned short"},
    uint_type{basic, 13, 4, "unsigned int"}, bits_type{basic, 15, 4, "unsigned int"},
    bool_type{basic, 18, 1, "bool"}, string_type{"TStreamerString", 65, 24, "TString"},
    array_type{"TStreamerObjectAny", 62, 24, "TArrayD"},
    axis_type{"TStreamerObject", 61, 216, "TAxis"},
    buffer_type{"TStreamerBasicPointer", 48, 8, "double*", "[fBufferSize]"};

struct RootClass {
  const char* name;
  int version;
  std::uint32_t checksum;
  int code_as_base = 0;
};

constexpr RootClass tobject{"TObject", 1, 0x901BC02D, 66}, tnamed{"TNamed", 1, 0xDFB74A3C, 67},
    tstring{"TString", 2, 0x17419}, tcollection{"TCollection", 3, 0x57E3CB9C},
    tseqcollection{"TSeqCollection", 0, 0xFC6C3BC6}, tlist{"TList", 5, 0x69C5C3BB},
    thashlist{"THashList", 0, 0xCC7E49C1}, tattaxis{"TAttAxis", 4, 0x5C6FFF3E},
    taxis{"TAxis", 10, 0x5A496E70}, tattmarker{"TAttMarker", 2, 0x291D8BEC},
    tattfill{"TAttFill", 2, 0xFFD92A92}, tattline{"TAttLine", 2, 0x94074549},
    tarrayd{"TArrayD", 1, 0x7139EF34}, th1{"TH1", 8, 0x1C3740C4}, th1d{"TH1D", 3, 0xF9B1569F};

// One TStreamerInfo.
class ClassDescription {
 public:
  ClassDescription(const RootClass& described, const std::vector<RootClass>& bases)
      : described_(described) {
    for (const RootClass& base : bases) {
      const MemberType type{"TStreamerBase", base.code_as_base, 0, "BASE"};
      add(type, 3, element(type, base.name, base.checksum).put<std::int32_t>(base.version));
    }
  }

  /// `names` are separated by spaces.
  ClassDescription& members(const MemberType& type, const std::string& names) {
    std::istringstream words(names);
    for (std::string name; words >> name;) {
      RootBuffer fields = element(type, name, 0);
      if (type.code == buffer_type.code) {
        fields.put<std::int32_t>(described_.version)
            .tstring("fBufferSize")
            .tstring(described_.name);
      }
      add(type, 2, fields);
    }
    return *this;
  }

  void append_to(RootBuffer& list) const {
    RootBuffer array, info;
    array.tobject().tstring("").put<std::int32_t>(count_, 0).raw(elements_.bytes());
    info.tnamed(described_.name, "").put<std::uint32_t>(described_.checksum, described_.version);
    list.pointer("TStreamerInfo", 9, info.pointer("TObjArray", 3, array)).tstring("");
  }

 private:
  // A TStreamerElement. A base class keeps its checksum in the second array dimension.
  static RootBuffer element(const MemberType& type, const std::string& name,
                            std::uint32_t checksum) {
    RootBuffer fields;
    fields.tnamed(name, type.directive)
        .put<std::uint32_t>(type.code, type.size, 0, 0, 0, checksum, 0, 0, 0);
    return RootBuffer().object(4, fields.tstring(type.name));
  }
  void add(const MemberType& type, int version, const RootBuffer& fields) {
    elements_.pointer(type.element_class, version, fields);
    ++count_;
  }

  RootClass described_;
  RootBuffer elements_;
  int count_ = 0;
};

}  // namespace

RootBuffer th1d_class_descriptions() {
  constexpr const char* pointer = "TStreamerObjectPointer";
  using Class = ClassDescription;
  const std::vector<Class> classes = {
      Class(th1d, {th1, tarrayd}),
      Class(th1, {tnamed, tattline, tattfill, tattmarker})
          .members(int_type, "fNcells")
          .members(axis_type, "fXaxis fYaxis fZaxis")
          .members(short_type, "fBarOffset fBarWidth")
          .members(double_type,
                   "fEntries fTsumw fTsumw2 fTsumwx fTsumwx2 fMaximum fMinimum fNormFactor")
          .members(array_type, "fContour fSumw2")
          .members(string_type, "fOption")
          .members({pointer, 63, 8, "TList*", "->"}, "fFunctions")
          .members(counter_type, "fBufferSize")
          .members(buffer_type, "fBuffer")
          .members({basic, 3, 4, "TH1::EBinErrorOpt"}, "fBinStatErrOpt")
          .members({basic, 3, 4, "TH1::EStatOverflows"}, "fStatOverflows"),
      Class(tnamed, {tobject}).members(string_type, "fName fTitle"),
      Class(tobject, {}).members(uint_type, "fUniqueID").members(bits_type, "fBits"),
      Class(tattline, {}).members(short_type, "fLineColor fLineStyle fLineWidth"),
      Class(tattfill, {}).members(short_type, "fFillColor fFillStyle"),
      Class(tattmarker, {})
          .members(short_type, "fMarkerColor fMarkerStyle")
          .members(float_type, "fMarkerSize"),
      Class(taxis, {tnamed, tattaxis})
          .members(int_type, "fNbins")
          .members(double_type, "fXmin fXmax")
          .members(array_type, "fXbins")
          .members(int_type, "fFirst fLast")
          .members(ushort_type, "fBits2")
          .members(bool_type, "fTimeDisplay")
          .members(string_type, "fTimeFormat")
          .members({pointer, 64, 8, "THashList*"}, "fLabels")
          .members({pointer, 64, 8, "TList*"}, "fModLabs"),
      Class(tattaxis, {})
          .members(int_type, "fNdivisions")
          .members(short_type, "fAxisColor fLabelColor fLabelFont")
          .members(float_type, "fLabelOffset fLabelSize fTickLength fTitleOffset fTitleSize")
          .members(short_type, "fTitleColor fTitleFont"),
      Class(thashlist, {tlist}),
      Class(tlist, {tseqcollection}),
      Class(tseqcollection, {tcollection}),
      Class(tcollection, {tobject}).members(string_type, "fName").members(int_type, "fSize"),
      Class(tstring, {})};

  RootBuffer list;
  list.tobject().tstring("").put<std::int32_t>(classes.size());
  for (const Class& description : classes) description.append_to(list);
  return RootBuffer().object(tlist.version, list);
}

}  // namespace tevjet
