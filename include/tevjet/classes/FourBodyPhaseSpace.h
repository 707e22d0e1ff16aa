#pragma once

#include "PhaseSpace.h"
